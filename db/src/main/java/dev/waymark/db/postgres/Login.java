package dev.waymark.db.postgres;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a database is, and who to be there. Passwords are taken out of the URL, which the driver and its users repeat in logs and errors. */
public final class Login {
    private static final Pattern SECRET = Pattern.compile("(?is)(\\w*password)=(.*)");

    private final String url;
    private final Map<String, String> given = new HashMap<>();

    /** The user and password may be empty where the URL has them. */
    public Login(String url, String user, String password) {
        given.put("user", user);
        given.put("password", password);
        List<String> parts = Splitter.on('?').limit(2).splitToList(url);
        if (parts.get(0).matches("(?is).*(@|password=).*") || url.matches("(?s)[^/]*//[^/]*:[^/]*\\?[^=]*@.*")) {
            throw misplacedPassword();
        }
        StringJoiner kept = new StringJoiner("&", "?", "").setEmptyValue("");
        for (String parameter : Splitter.on('&').omitEmptyStrings().split(parts.size() > 1 ? parts.get(1) : "")) {
            Matcher secret = SECRET.matcher(parameter);
            if (secret.matches()) {
                given.put(secret.group(1).toLowerCase(Locale.ROOT), decoded(secret.group(2)));
            } else if (parameter.matches("(?is).*password=.*")) {
                throw misplacedPassword();
            } else {
                kept.add(parameter);
            }
        }
        this.url = parts.get(0) + kept;
    }

    public String url() {
        return url;
    }

    public String user() {
        return given.getOrDefault("user", "");
    }

    public String password() {
        return given.getOrDefault("password", "");
    }

    public Properties driverProperties() {
        Properties properties = new Properties();
        properties.putAll(Maps.filterValues(given, value -> !value.isEmpty()));
        properties.setProperty("ApplicationName", "waymark");
        // The server then reads a string as the inet, cidr or json that its column is.
        properties.setProperty("stringtype", "unspecified");
        properties.setProperty("reWriteBatchedInserts", "true");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("loginTimeout", "20");
        properties.setProperty("socketTimeout", "120");
        return properties;
    }

    /** The URL without its parameters. */
    @Override
    public String toString() {
        return Text.printable(url.replaceFirst("(?s)[?;].*", ""));
    }

    private static String decoded(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw WaymarkException.badRequest("spring.datasource.url: a % in a password must be written %25");
        }
    }

    private static WaymarkException misplacedPassword() {
        return WaymarkException.badRequest(
                "spring.datasource.url must look like jdbc:postgresql://HOST/DATABASE; the login goes in spring.datasource.username and .password, or after ?user=NAME&password=");
    }
}
