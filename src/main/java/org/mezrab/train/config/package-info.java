/** Reading, merging and checking YAML configs. */
package org.mezrab.train.config;
