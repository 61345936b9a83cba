/** What a command shows a terminal about its own run. It knows no command. */
package org.rollcall.cli.console;
