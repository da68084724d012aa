package org.mezrab.train;

import java.util.Map;

/**
 * The record of one epoch.
 *
 * @param loss the mean over its training steps
 * @param rate the learning rate of its last step
 * @param seconds the time spent in its training steps
 * @param score the headline validation metric; 0 without validation
 * @param validation all validation metrics
 */
public record Epoch(
    int epoch,
    double loss,
    double rate,
    double seconds,
    double score,
    Map<String, Double> validation) {}
