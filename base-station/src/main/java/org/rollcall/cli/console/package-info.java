/** How a command shows a terminal how far it has got, and how it ended. It knows no command. */
package org.rollcall.cli.console;
