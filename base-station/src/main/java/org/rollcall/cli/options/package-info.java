/** The options that commands of several packages share, as mixins. It knows no command. */
package org.rollcall.cli.options;
