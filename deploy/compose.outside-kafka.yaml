# For a site whose data is in a Kafka container, as it was up to data format 7. New sites do not need it.
# Add this line to .env: COMPOSE_FILE=compose.yaml:compose.outside-kafka.yaml
services:
  ropetwin:
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      ROPETWIN_KAFKA_SERVERS: kafka:9092
      ROPETWIN_KAFKA_REPLICAS: 1
      ROPETWIN_ARCHIVE_FOLDER: /archive
    # The only copy of old samples, so it lies apart from /data, all of which can be rebuilt.
    volumes: ["archive:/archive"]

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

volumes:
  archive:
  kafka:
