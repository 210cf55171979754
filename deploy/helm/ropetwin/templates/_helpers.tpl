{{- define "ropetwin.name" -}}
{{ ternary .Release.Name (printf "%s-ropetwin" .Release.Name) (contains "ropetwin" .Release.Name) | trunc 45 | trimSuffix "-" }}
{{- end }}

{{- define "ropetwin.labels" -}}
app.kubernetes.io/name: ropetwin
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Replicas that share a bridge's client id throw each other off the broker. With one each, all get every message. */}}
{{- define "ropetwin.config" -}}
{{- $config := deepCopy .Values.config }}
{{- if .Values.archiveClaim }}
{{- $_ := set $config "archive" (merge (default dict $config.archive) (dict "folder" "/archive")) }}
{{- else if and (gt (int .Values.replicas) 1) (get (default dict $config.archive) "folder") }}
{{- fail "config.archive.folder needs archiveClaim; each replica would otherwise have a folder of its own" }}
{{- end }}
{{- if gt (int .Values.replicas) 1 }}
{{- range $name, $bridge := $config.bridges }}
{{- $id := toString (get $bridge "client-id" | default (printf "ropetwin-%s" $name)) }}
{{- if not (contains "${POD_NAME}" $id) }}
{{- $_ := set $bridge "client-id" (printf "%s-${POD_NAME}" $id) }}
{{- end }}
{{- range $bridge.subscribe }}
{{- if and (or (hasKey . "fields") (hasKey . "value-field")) (not (hasKey . "time-field")) }}
{{- fail (printf "config.bridges.%s: %s has no time-field, so each replica would store its values at a time of its own. Give it one, or run this bridge on a single instance" $name .topic) }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
{{- toYaml $config }}
{{- end }}
