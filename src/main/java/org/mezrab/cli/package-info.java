/** The command line: arguments, progress and exit codes. */
package org.mezrab.cli;
