influx:
  url: http://influxdb:8086
  username: ropetwin
  password: ${INFLUX_PASSWORD}
bridges:
  mosquitto:
    url: mqtt://mosquitto:1883
    username: ropetwin
    password: ${MQTT_PASSWORD}
    subscribe:
      - topic: ropetwin/v1/{asset}/{channel}
notify:
  mosquitto:
    mqtt: tcp://mosquitto:1883
    username: ropetwin
    password: ${MQTT_PASSWORD}
