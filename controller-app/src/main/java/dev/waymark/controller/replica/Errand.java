package dev.waymark.controller.replica;

/** Something that any replica may write, and that each must keep up with, the leader too. */
public interface Errand {
    /** Is called on a thread of its own, at each notice and once a second. */
    void catchUp();
}
