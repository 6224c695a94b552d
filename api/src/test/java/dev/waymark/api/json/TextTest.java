package dev.waymark.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static String decode(byte[] bytes) throws IOException {
        return CharStreams.toString(Text.reader(new ByteArrayInputStream(bytes)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingGivesTheSameTextWithOrWithoutAMark(String encoding) throws IOException {
        String text = "name: Zürich 🛰\n".repeat(2000);
        Charset charset = Charset.forName(encoding);
        assertThat(decode(text.getBytes(charset))).isEqualTo(text);
        assertThat(decode(("\ufeff" + text.replace("\n", "\r\n")).getBytes(charset)))
                .isEqualTo(text);
    }

    @Test
    void everyLineEndBecomesALineFeed() throws IOException {
        assertThat(decode("a\r\nb\rc\n\r\r\nd".getBytes(StandardCharsets.UTF_8)))
                .isEqualTo("a\nb\nc\n\n\nd");
    }

    @Test
    void aBadByteIsRefusedWithItsLine() {
        byte[] latin = ("x\r\n".repeat(9000) + "Zürich").getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> decode(latin)).hasMessageStartingWith("line 9001: byte 0xfc is not valid UTF-8");
    }

    @Test
    void aCharacterThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> decode(new byte[] {'a', 'b', (byte) 0xc3})).hasMessageContaining("0xc3");
    }

    @Test
    void binaryDataIsNotText() {
        assertThatThrownBy(() -> decode(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("this is not text");
    }

    @Test
    void aTextPastTheLimitIsRefused() {
        InputStream in = new ByteArrayInputStream(" ".repeat((1 << 20) + 1).getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> CharStreams.exhaust(new DecodingReader(in, 1 << 20)))
                .hasMessage("the text is longer than the limit of 1 MiB");
    }

    @Test
    void quotedTextIsOneShortHarmlessLine() {
        assertThat(Text.quoted("a\n\u001b[2J" + (char) 0x202e + "é")).isEqualTo("\"a??[2J?é\"");
        assertThat(Text.printable("a" + (char) 0x200c + "b")).doesNotContain("?");
        assertThat(Text.quoted("x".repeat(500))).hasSize(85);
    }

    @Test
    @Timeout(60)
    void aLineOfAnOpenPipeIsReadAtOnceAndTheReaderSaysWhetherMoreHasCome() throws IOException {
        PipedOutputStream pipe = new PipedOutputStream();
        PipedInputStream in = new PipedInputStream(pipe);
        pipe.write("first\r\n".getBytes(StandardCharsets.UTF_8));
        BufferedReader text = new BufferedReader(Text.reader(in));

        assertThat(text.readLine()).isEqualTo("first");
        assertThat(text.ready()).isFalse();
        pipe.write("second\n".getBytes(StandardCharsets.UTF_8));
        assertThat(text.ready()).isTrue();
    }
}
