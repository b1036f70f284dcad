package io.wearbench.records;

import io.wearbench.input.Dimension;
import io.wearbench.input.Words;
import java.util.List;
import java.util.stream.Stream;

/** A quantity that is measured on each device. The journal knows it by {@link #id}. */
public enum Signal implements Metric {
  V_ON(0, "v_on_v", "V_on", Dimension.VOLTAGE),
  I_LOAD(1, "i_load_a", "load current", Dimension.CURRENT),
  R_DS_ON(2, "r_ds_on_ohm", "R_DS(on)", Dimension.RESISTANCE),
  TJ_MIN(3, "tj_min_c", "T_j,min", Dimension.TEMPERATURE),
  TJ_MAX(4, "tj_max_c", "T_j,max", Dimension.TEMPERATURE),
  DELTA_TJ(5, "delta_tj_k", "ΔT_j", Dimension.TEMPERATURE_DIFFERENCE),
  POWER(6, "power_w", "power", Dimension.POWER),
  RTH(7, "rth_k_per_w", "R_th", Dimension.THERMAL_RESISTANCE),
  T_REF(8, "t_ref_c", "reference temperature", Dimension.TEMPERATURE),
  V_DIODE_HOT(9, "v_diode_hot_v", "hot diode voltage", Dimension.VOLTAGE),
  V_DIODE_COLD(10, "v_diode_cold_v", "cold diode voltage", Dimension.VOLTAGE),
  GATE_LEAKAGE(11, "i_gate_a", "gate leakage", Dimension.CURRENT),
  V_TH(12, "v_th_v", "V_th", Dimension.VOLTAGE),
  I_SET(13, "i_set_a", "set current", Dimension.CURRENT),
  V_GATE(14, "v_gate_v", "gate voltage", Dimension.VOLTAGE),
  T_ON(15, "t_on_s", "t_on", Dimension.TIME),
  T_OFF(16, "t_off_s", "t_off", Dimension.TIME),
  DELTA_TC(17, "delta_tc_k", "ΔT_c", Dimension.TEMPERATURE_DIFFERENCE),
  I_FORCE(18, "i_force_a", "threshold current", Dimension.CURRENT),
  TJ(19, "tj_c", "T_j", Dimension.TEMPERATURE),
  R_DS_COLD(20, "r_ds_cold_ohm", "cold R_DS(on)", Dimension.RESISTANCE),
  V_DIODE(21, "v_diode_v", "diode voltage", Dimension.VOLTAGE),
  I_GSS(22, "i_gss_a", "I_GSS", Dimension.CURRENT),
  I_DSS(23, "i_dss_a", "I_DSS", Dimension.CURRENT),
  RTH_STEADY(24, "rth_steady_k_per_w", "steady R_th", Dimension.THERMAL_RESISTANCE),
  V_CONDITIONING(25, "v_conditioning_v", "conditioning voltage", Dimension.VOLTAGE),
  DELAY(26, "delay_s", "delay after conditioning", Dimension.TIME),
  REST(27, "rest_s", "rest before the read-out", Dimension.TIME);

  /** The signals of a cycle, in the order of their ids. */
  public static final List<Signal> PER_CYCLE =
      Stream.of(values()).filter(signal -> signal != V_TH && signal.id <= DELTA_TC.id).toList();

  /** What a read-out can find out about a device, and a person can type in. */
  public static final List<Signal> PARAMETERS =
      List.of(V_TH, R_DS_COLD, V_DIODE, I_GSS, I_DSS, RTH_STEADY);

  /** What shows wear, in the order in which one is chosen as the forecast's indicator. */
  public static final List<Signal> INDICATORS =
      Stream.concat(Stream.of(V_ON, R_DS_ON, RTH, DELTA_TJ, TJ_MAX), PARAMETERS.stream()).toList();

  /** The signals of a read-out: those parameters, and the conditions that they were taken under. */
  public static final List<Signal> PER_READOUT =
      Stream.concat(
              PARAMETERS.stream(),
              Stream.of(GATE_LEAKAGE, I_FORCE, TJ, T_REF, V_CONDITIONING, DELAY, REST))
          .toList();

  private final int id;
  private final String column;
  private final String label;
  private final Dimension dimension;

  Signal(int id, String column, String label, Dimension dimension) {
    this.id = id;
    this.column = column;
    this.label = label;
    this.dimension = dimension;
  }

  public int id() {
    return id;
  }

  public String column() {
    return column;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Dimension dimension() {
    return dimension;
  }

  @Override
  public String key() {
    return Words.key(this);
  }

  /** Whether a user's word is its key or its column. */
  public boolean isCalled(String typed) {
    return key().equalsIgnoreCase(typed) || column.equalsIgnoreCase(typed);
  }
}
