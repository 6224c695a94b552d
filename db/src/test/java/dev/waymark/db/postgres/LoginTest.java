package dev.waymark.db.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoginTest {
    @Test
    void passwordsMoveFromTheUrlToTheDriversProperties() {
        Login login = new Login(
                "jdbc:postgresql://db/waymark?user=a@b&password=s3%26cr@t&ssl=true&sslpassword=k3y", "", "weaker");

        assertThat(login.url()).isEqualTo("jdbc:postgresql://db/waymark?user=a@b&ssl=true");
        assertThat(login.driverProperties())
                .containsEntry("password", "s3&cr@t")
                .containsEntry("sslpassword", "k3y")
                .doesNotContainKey("user");
        assertThat(login).hasToString("jdbc:postgresql://db/waymark");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://me:s3cret@db/waymark",
                "postgres://me:s3cret/x@db/waymark",
                "jdbc:postgresql://me:s3cret?x@db/waymark",
                "jdbc:postgresql://db/waymark;password=s3cret",
                "jdbc:postgresql://db/waymark&password=s3cret",
                "jdbc:postgresql://db/waymark?user=me;password=s3cret",
                "jdbc:postgresql://db/waymark?password=s3cret%",
                "host=db password=s3cret"
            })
    void oneThatTheDriverWouldRepeatIsRefused(String url) {
        assertThatThrownBy(() -> new Login(url, "", ""))
                .hasMessageStartingWith("spring.datasource.url")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }
}
