image:
  # Build it from deploy/Dockerfile and push it to your registry.
  repository: ropetwin
  # The chart's appVersion, if empty.
  tag: ""
  pullSecrets: []

# More than one needs config.kafka.servers.
replicas: 1

# The configuration file. The chart sets data, host and the ports. ${NAME} reads a key of the secret below.
config: {}

# A Secret whose keys become environment variables. It must hold ROPETWIN_ADMIN_TOKEN.
existingSecret: ""

# Secrets to mount at /etc/ropetwin-secrets/<name>, for certificates and key stores.
mountedSecrets: []

# JVM options, such as -Xmx2g. Raise the memory below with it.
javaOptions: ""

service:
  type: ClusterIP

# Each instance has a volume of its own.
storage:
  size: 100Gi
  className: ""

resources:
  requests: {cpu: "2", memory: 1536Mi}
  limits: {memory: 2Gi}
