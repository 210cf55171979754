apiVersion: v1
kind: Service
metadata:
  name: {{ include "ropetwin.name" . }}
  labels: {{- include "ropetwin.labels" . | nindent 4 }}
spec:
  type: {{ .Values.service.type }}
  selector: {{- include "ropetwin.labels" . | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: mqtt, port: 1883, targetPort: mqtt}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "ropetwin.name" . }}-pods
  labels: {{- include "ropetwin.labels" . | nindent 4 }}
spec:
  clusterIP: None
  selector: {{- include "ropetwin.labels" . | nindent 4 }}
