/** What a diagnosis gives out, in the shape of its JSON. May touch the records that it carries. */
package org.rollcall.diagnosis.result;
