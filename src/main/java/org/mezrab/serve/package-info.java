/**
 * The HTTP server of {@code mezrab serve}: its limits, its guards and its page. It knows no task.
 */
package org.mezrab.serve;
