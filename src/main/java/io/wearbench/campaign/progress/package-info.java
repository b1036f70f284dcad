/** Counts, baselines and stop criteria, derived from the entries so that a resumed run agrees. */
package io.wearbench.campaign.progress;
