/** What the pages share. Their markup is in the templates under {@code src/main/jte}. */
package org.rollcall.output.page;
