package dev.waymark.lab.deploy;

import dev.waymark.lab.guest.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** The archive that {@code mvn package} makes. */
public final class Release {
    private Release() {}

    static String version() {
        try {
            return XPathFactory.newInstance()
                    .newXPath()
                    .evaluate("/*/*[name() = 'version']", new InputSource("../pom.xml"));
        } catch (XPathExpressionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the archive's top folder. */
    public static Path unpackInto(Path folder) {
        String name = "waymark-" + version();
        Path archive = Path.of("../release/target", name + ".tar.gz").toAbsolutePath();
        Prerequisites.require(
                Files.exists(archive), "they need the release archive, so run mvn verify instead of mvn test");
        Shell.run(folder, "tar", "-xpzf", archive);
        return folder.resolve(name);
    }
}
