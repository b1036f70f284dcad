/** Work at a bench outside a run: probing, checking, calibrating and serving a simulation. */
package io.wearbench.app.bench;
