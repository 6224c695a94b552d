package dev.waymark.lab.docs;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A command as a page gives it.
 *
 * @param output what the page shows for it, if anything
 * @param inline whether it stands in a sentence, and not in a block
 */
record Command(Page page, int line, String text, Optional<String> output, boolean inline) {
    private static final Pattern PROGRAM = Pattern.compile(
            "(\\w+=\\S* +)*((\\./|/opt/|lab/|\\.ci/|examples/)\\S+|waymark|apt-get|apt|cat|cd|curl|docker|echo|export|git|helm|ip|java|jq"
                    + "|kubectl|mkdir|mvn|openssl|pg_dump|pg_restore|protoc|psql|python3|sed|setpriv|source|sudo|tar|tcpdump|zstdcat)( .*)?",
            Pattern.DOTALL);
    private static final Pattern SERVER = Pattern.compile("waymark (serve|demo)\\b(?!.* --(help|once))");
    private static final Pattern READER = Pattern.compile(
            "(\\./)?waymark (\\w+ (list|get|show|history)|audit|headends|history|pending|replicas|sources)\\b.*"
                    + "|curl (?!.* -(X|d|F|-data)).*|.*psql .*\"select .*");

    static boolean beginsWithProgram(String text) {
        return PROGRAM.matcher(text).matches();
    }

    /** On one line, without its comment or the sign for the background. */
    String bare() {
        return uncommented().replaceAll("\\s*\\\\?\n\\s*", " ").replaceAll(" *&$", "");
    }

    String uncommented() {
        return text.replaceAll(" +# .*$", "");
    }

    boolean startsController() {
        return SERVER.matcher(bare()).find();
    }

    /** A reader gives such a command another terminal, if the page has not put it in the background. */
    boolean keepsRunning() {
        return startsController() || uncommented().endsWith("&") || bare().matches(".*waymark agent (?!--help).*");
    }

    boolean onlyReads() {
        return READER.matcher(bare()).matches();
    }

    @Override
    public String toString() {
        return page + ":" + line + ": " + bare();
    }
}
