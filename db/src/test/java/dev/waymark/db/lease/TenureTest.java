package dev.waymark.db.lease;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import org.junit.jupiter.api.Test;

class TenureTest {
    private long now;
    private final Tenure tenure = new Tenure(new Ticker() {
        @Override
        public long read() {
            return now;
        }
    });

    @Test
    void aRenewalThatComesAfterTheLapseDoesNotBringTheTermBack() {
        tenure.begin(7, 5_000_000, false);
        assertThat(tenure.remainingMillis(7)).isEqualTo(5);
        now = 5_000_000;

        tenure.extend(9_000_000);

        assertThat(tenure.epoch()).isZero();
    }

    @Test
    void anEarlierTermHasNoTimeLeftInALaterOne() {
        tenure.begin(7, 5_000_000, false);
        tenure.begin(8, 5_000_000, false);

        assertThat(tenure.remainingMillis(7)).isZero();
    }
}
