/** Jobs for spark-submit. They run the same code as the local commands, on Hadoop paths. */
package org.mezrab.cluster;
