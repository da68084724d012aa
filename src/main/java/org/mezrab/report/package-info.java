/** Tables, and self-contained HTML pages with SVG charts, made from results. */
package org.mezrab.report;
