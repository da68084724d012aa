/** The programs that measure the published figures. The scripts in {@code eval/} run them. */
package org.mezrab.eval;
