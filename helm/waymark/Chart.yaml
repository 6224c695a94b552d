apiVersion: v2
name: waymark
description: A Segment Routing controller and PCE
type: application
version: 0.1.0-SNAPSHOT
appVersion: "0.1.0-SNAPSHOT"
keywords: [segment-routing, pce, mpls, srv6]
