package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressLogTest {
  @Test
  void linesHaveTheRateAndTheTimeLeft() {
    ProgressLog log = new ProgressLog("Epoch 2/5", 400);
    assertThat(log.line(410, 1000, Duration.ofSeconds(1))).isEmpty();
    assertThat(log.line(450, 1000, Duration.ofSeconds(10)))
        .contains("Epoch 2/5: 450 of 1000 (45%), 5.0/s, 0:01:50 left");
    assertThat(log.line(500, 1000, Duration.ofSeconds(20))).isEmpty();
    assertThat(log.line(600, 1000, Duration.ofSeconds(40))).isPresent();
  }
}
