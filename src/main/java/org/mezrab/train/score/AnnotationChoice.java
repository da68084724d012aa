package org.mezrab.train.score;

/**
 * Which annotation counts in files that have several. Each is a number from 1, a name, or empty for
 * the first.
 */
public record AnnotationChoice(String reference, String estimate) {}
