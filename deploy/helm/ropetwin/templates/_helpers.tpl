{{- define "ropetwin.name" -}}
{{ ternary .Release.Name (printf "%s-ropetwin" .Release.Name) (contains "ropetwin" .Release.Name) | trunc 45 | trimSuffix "-" }}
{{- end }}

{{- define "ropetwin.labels" -}}
app.kubernetes.io/name: ropetwin
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}
