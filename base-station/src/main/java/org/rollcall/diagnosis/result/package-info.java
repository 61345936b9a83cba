/** What a diagnosis gives out, in the shape of its JSON. */
package org.rollcall.diagnosis.result;
