/** What a study is to run: each run's scenario follows from its index. It starts no run. */
package org.rollcall.study.sweep;
