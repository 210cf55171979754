# One host: ropetwin with its embedded Kafka, and Mosquitto and InfluxDB beside it. See docs/deploy.md.
# A site whose data is in a Kafka container adds compose.outside-kafka.yaml.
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
  mosquitto:
  influxdb:
