package io.wearbench.sim.world;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Several strings that share one instrument. */
public record PlantGroup(List<? extends Plant> plants) implements Plant {
  /** The list must not be empty. */
  public static Plant of(List<? extends Plant> plants) {
    return plants.size() == 1 ? plants.get(0) : new PlantGroup(plants);
  }

  @Override
  public void change(Consumer<Controls> change) {
    plants.forEach(plant -> plant.change(change));
  }

  @Override
  public void watch(Runnable watcher) {
    plants.forEach(plant -> plant.watch(watcher));
  }

  @Override
  public void report(String event, Map<String, Object> details) {
    plants.get(0).report(event, details);
  }

  @Override
  public void settle() {
    plants.forEach(Plant::settle);
  }

  @Override
  public boolean isFlowing() {
    return plants.stream().anyMatch(Plant::isFlowing);
  }

  /** If two strings conduct at once, each takes the full current, so the sum is too high. */
  @Override
  public double currentA() {
    return plants.stream().mapToDouble(Plant::currentA).sum();
  }

  @Override
  public double supplyV() {
    return plants.stream().mapToDouble(Plant::supplyV).min().orElseThrow();
  }
}
