package org.mezrab.config;

/**
 * What one task adds to a config. Its defaults are in {@code configs/defaults/<task>.yaml}, and
 * what fine-tuning changes in {@code <task>-finetune.yaml}.
 *
 * @param task the value of the {@code task} key
 * @param sections a record with one component, itself a record, for each of the task's own sections
 */
public record Schema(String task, Class<? extends Record> sections) {}
