package dev.waymark.igp.link;

public enum NetworkType {
    POINT_TO_POINT,
    BROADCAST
}
