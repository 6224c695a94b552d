package dev.waymark.igp.ospf;

/** What names an LSA in one area (RFC 2328 section 12.1). */
public record LsaId(int type, long id, long router) {}
