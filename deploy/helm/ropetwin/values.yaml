image:
  # Build it from deploy/Dockerfile and push it to your registry.
  repository: ropetwin
  # The chart's appVersion, if empty.
  tag: ""
  pullSecrets: []

# More than one needs config.kafka.servers.
replicas: 1

# The configuration file. The chart sets data, host and the ports. ${NAME} reads a key of the secret below.
# With kafka.servers, old samples are archived only if it names a place that all replicas see:
#   archive:
#     s3: {bucket: ropes, region: eu-west-1}
# The secret then holds AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
config: {}

# A claim that all replicas can write (ReadWriteMany), to hold the archive in place of a bucket. It is mounted at /archive.
archiveClaim: ""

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
