/** Reading, merging and checking YAML configs. */
package org.mezrab.config;
