# One host, with Kafka, Mosquitto and InfluxDB as services of their own. See docs/deploy.md.
name: ropetwin

services:
  ropetwin:
    image: ropetwin:0.1.0
    build: {context: .., dockerfile: deploy/Dockerfile}
    restart: unless-stopped
    stop_grace_period: 60s
    mem_limit: 2g
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    depends_on:
      kafka: {condition: service_healthy}
      mosquitto: {condition: service_started}
      influxdb: {condition: service_started}
    environment:
      ROPETWIN_CONFIG: /etc/ropetwin/ropetwin.yaml
      ROPETWIN_ADMIN_TOKEN: ${ROPETWIN_ADMIN_TOKEN:?Set it in deploy/.env}
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?Set it in deploy/.env}
      MQTT_PASSWORD: ${MQTT_PASSWORD:?Set it in deploy/.env}
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:1883:1883"]
    volumes:
      - ropetwin:/data
      - ./compose/ropetwin.yaml:/etc/ropetwin/ropetwin.yaml:ro

  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # With no replica, only an fsync makes an acknowledged reading survive a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "localhost:9092"]
      interval: 15s
      start_period: 60s
    volumes: ["kafka:/var/lib/kafka/data"]

  mosquitto:
    image: eclipse-mosquitto:2.0
    restart: unless-stopped
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD:?Set it in deploy/.env}
    command:
      - sh
      - -ec
      - |
        touch /mosquitto/data/passwords
        mosquitto_passwd -b /mosquitto/data/passwords ropetwin "$$MQTT_PASSWORD"
        chown mosquitto:mosquitto /mosquitto/data/passwords
        chmod 600 /mosquitto/data/passwords
        exec mosquitto -c /mosquitto/config/mosquitto.conf
    ports: ["127.0.0.1:1884:1883"]
    volumes:
      - mosquitto:/mosquitto/data
      - ./compose/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro

  influxdb:
    image: influxdb:1.8
    restart: unless-stopped
    environment:
      INFLUXDB_REPORTING_DISABLED: "true"
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_HTTP_LOG_ENABLED: "false"
      INFLUXDB_ADMIN_USER: ropetwin
      INFLUXDB_ADMIN_PASSWORD: ${INFLUX_PASSWORD:?Set it in deploy/.env}
    ports: ["127.0.0.1:8086:8086"]
    volumes: ["influxdb:/var/lib/influxdb"]

volumes:
  ropetwin:
  kafka:
  mosquitto:
  influxdb:
