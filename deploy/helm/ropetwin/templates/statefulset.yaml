{{- if and (gt (int .Values.replicas) 1) (not (dig "kafka" "servers" "" .Values.config)) }}
{{- fail "More than one replica needs config.kafka.servers; each would otherwise run a Kafka of its own" }}
{{- end }}
{{- $scheme := ternary "HTTPS" "HTTP" (hasKey .Values.config "tls") }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ include "ropetwin.name" . }}
  labels: {{- include "ropetwin.labels" . | nindent 4 }}
spec:
  serviceName: {{ include "ropetwin.name" . }}-pods
  replicas: {{ .Values.replicas }}
  podManagementPolicy: Parallel
  selector:
    matchLabels: {{- include "ropetwin.labels" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "ropetwin.labels" . | nindent 8 }}
      annotations:
        checksum/config: {{ include "ropetwin.config" . | sha256sum | quote }}
    spec:
      # A service named ropetwin would set variables that start with ROPETWIN_, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      imagePullSecrets: {{ toJson .Values.image.pullSecrets }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: ropetwin
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          # A folder below the mount, since a fresh volume may hold lost+found.
          args: [serve, --config, /etc/ropetwin/ropetwin.yaml, --data, /data/ropetwin, --port, "8080", --mqtt-port, "1883"]
          env:
            - {name: ROPETWIN_JAVA_OPTS, value: {{ .Values.javaOptions | quote }}}
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
          envFrom:
            - secretRef: {name: {{ required "existingSecret must name a Secret that holds ROPETWIN_ADMIN_TOKEN" .Values.existingSecret | quote }}}
          ports:
            - {name: http, containerPort: 8080}
            - {name: mqtt, containerPort: 1883}
          startupProbe:
            httpGet: {path: /health/live, port: http, scheme: {{ $scheme }}}
            periodSeconds: 5
            failureThreshold: 720
          livenessProbe:
            httpGet: {path: /health/live, port: http, scheme: {{ $scheme }}}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http, scheme: {{ $scheme }}}
            timeoutSeconds: 5
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: config, mountPath: /etc/ropetwin, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            {{- if .Values.archiveClaim }}
            - {name: archive, mountPath: /archive}
            {{- end }}
            {{- range $i, $name := .Values.mountedSecrets }}
            - {name: secret-{{ $i }}, mountPath: /etc/ropetwin-secrets/{{ $name }}, readOnly: true}
            {{- end }}
      volumes:
        - {name: config, configMap: {name: {{ include "ropetwin.name" . }}}}
        - {name: tmp, emptyDir: {}}
        {{- with .Values.archiveClaim }}
        - {name: archive, persistentVolumeClaim: {claimName: {{ . | quote }}}}
        {{- end }}
        {{- range $i, $name := .Values.mountedSecrets }}
        - {name: secret-{{ $i }}, secret: {secretName: {{ $name | quote }}}}
        {{- end }}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.storage.className }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: {storage: {{ .Values.storage.size }}}
