apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "ropetwin.name" . }}
  labels: {{- include "ropetwin.labels" . | nindent 4 }}
data:
  ropetwin.yaml: {{ include "ropetwin.config" . | quote }}
