/** One job in progress: its commands, what they read, and how it may fail. */
@NullMarked
package io.scanfarm.worker.session;

import org.jspecify.annotations.NullMarked;
