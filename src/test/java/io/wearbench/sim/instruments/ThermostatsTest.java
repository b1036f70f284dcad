package io.wearbench.sim.instruments;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Behaviour without a source in a comment is assumed, and has not been tested on hardware. */
class ThermostatsTest {
  /** FL601 manual, pages 39 and 40; status texts from the Magio MX manual, page 91. */
  @Test
  void julabo() {
    new Dialogue("julabo")
        .ending("\r", "\r\n")
        .play(
            """
            VERSION    -> JULABO HIGHTECH FL HL/SL VERSION 4.0 SIMULATED
            status     -> 02 REMOTE STOP
            out_sp_00 25.0
            out_mode_05 1
            IN_SP_00
            @wait 0.25
            IN_SP_00   -> 25.00
            IN_MODE_05 -> 0
            OUT_MODE_05 1
            @wait 60
            @coolant {36.9..37.1}
            @wait 300
            IN_PV_00   -> {24.97..25.03}
            OUT_SP_00 900
            @wait 0.25
            STATUS     -> -11 VALUE TOO LARGE
            STATUS     -> 03 REMOTE START
            @alarm on
            STATUS     -> -01 LOW LEVEL ALARM
            @wait 3600
            @coolant {23.5..24}
            """);
    new Dialogue("julabo", "", Map.of("control", "manual"))
        .ending("\r", "\r\n")
        .play(
            """
            OUT_MODE_05 1
            @wait 0.25
            STATUS -> -09 COMMAND NOT ALLOWED IN CURRENT OPERATING MODE
            STATUS -> 00 MANUAL STOP
            """);
  }

  /** Ecoline RE 204 manual, section 3.6.4, and Microcool manual, section 6.7.5. */
  @Test
  void lauda() {
    new Dialogue("lauda")
        .ending("\r\n", "\r\n")
        .play(
            """
            TYPE             -> RE306 SIMULATED
            IN_MODE_02       -> 1
            OUT SP 00 -5.5   -> OK
            IN_SP_00         -> -005.50
            OUT_SP_00_25.123 -> ERR_5
            OUT_SP_00_900    -> ERR_6
            RUN              -> ERR_3
            START            -> OK
            IN_MODE_02       -> 0
            @alarm on
            STATUS           -> -1
            STAT             -> 01000
            @alarm off
            @wait 60
            @coolant {36.9..37.1}
            """);
  }

  /** Espec's ChamberConnectLibrary, p300.py and especinteract.py. */
  @Test
  void espec() {
    new Dialogue("espec-p300")
        .ending("\r\n", "\r\n")
        .play(
            """
            ROM?          -> P3ARCCN 30.00STD SIMULATED
            1,MON?        -> 40.0,,STANDBY,0
            2,MON?
            TEMP, S85.0   -> OK:TEMP, S85.0
            TEMP,H80.0    -> NA:DATA OUT OF RANGE
            *IDN?         -> NA:CMD ERR
            MODE,CONSTANT -> OK:MODE,CONSTANT
            @wait 1000
            TEMP?         -> 85.0,85.0,185.0,-75.0
            @alarm on
            MON?          -> 85.0,,STANDBY,1
            ALARM?        -> 1,1
            """);
  }

  /** Espec's library for the F4T's SCPI. */
  @Test
  void watlow() {
    new Dialogue("watlow-f4t")
        .play(
            """
            *IDN?                  -> ~Watlow Electric,F4T,SIMULATED,.*
            :UNIT:TEMPERATURE?     -> F
            :SOURCE:CLOOP1:PVALUE? -> {103.9..104.1}
            :SOURCE:CLOOP1:SPOINT 86
            @wait 300
            @coolant {29.99..30.01}
            :UNIT:TEMPERATURE C
            :SOUR:CLO1:SPO?        -> 30.000
            :OUTPUT1:STATE ON
            :OUTPUT1:STATE?        -> ON
            SYST:ERR?
            @reboot
            :UNIT:TEMPERATURE?     -> F
            """);
  }

  /** Espec's library has these commands. We assume that SPOINT? follows the ramp. */
  @Test
  void watlowRampsAndCascades() {
    new Dialogue("watlow-f4t")
        .play(
            """
            :UNIT:TEMPERATURE C
            :SOURCE:CLOOP1:RACTION SETPOINT
            :SOURCE:CLOOP1:SPOINT 50
            @wait 60
            :SOURCE:CLOOP1:SPOINT? -> 41.000
            :SOURCE:CLOOP1:RACTION OFF
            :SOURCE:CLOOP1:SPOINT? -> 50.000
            """);
    new Dialogue("watlow-f4t", "", Map.of("control", "cascade"))
        .play(
            """
            :SOURCE:CLOOP1:PVALUE?
            :SOURCE:CASCADE1:OUTER:PVALUE? -> {103.9..104.1}
            @alarm on
            :SOURCE:CASCADE1:OUTER:ERROR?  -> ERROR
            """);
  }

  /** Third-party drivers mention this limit for the WK and WKL. */
  @Test
  void laudaLimitsSetPointWrites() {
    new Dialogue("lauda")
        .ending("\r\n", "\r\n")
        .play("OUT_SP_00_30 -> OK\nOUT_SP_00_31 -> OK\n".repeat(10))
        .play("OUT_SP_00_32 -> ERR_38\n@wait 3600\nOUT_SP_00_32 -> OK");
  }
}
