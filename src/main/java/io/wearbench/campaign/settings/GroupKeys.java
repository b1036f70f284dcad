package io.wearbench.campaign.settings;

import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import java.util.Optional;

/**
 * The parts of a campaign file that one group's stress is read from.
 *
 * @param top the whole file
 * @param section the stress's section as a whole, for a fault that has no key of its own
 * @param keys the keys of that section, with the group's own keys laid over them
 * @param rig empty if the rig cannot be read, or has no string for this group
 */
public record GroupKeys(
    Section top,
    Value section,
    Section keys,
    Section limitKeys,
    Section partKeys,
    Campaign.Part part,
    Optional<RigCheck> rig) {}
