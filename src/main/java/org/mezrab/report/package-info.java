/** Scores and training runs as tables and pages. */
package org.mezrab.report;
