apiVersion: v2
name: ropetwin
description: Monitoring and digital twins for stay cables, mooring lines and other ropes
type: application
version: 0.1.0
appVersion: 0.1.0
