package io.wearbench.sim.instruments;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Behaviour without a source in a comment is assumed, and has not been tested on hardware. */
class SmusTest {
  /** The lines that PyMeasure 0.9.0 sends. */
  @Test
  void keithley2400UnderPyMeasure() {
    new Dialogue("keithley-2400")
        .play(
            """
            *IDN?          -> ~KEITHLEY INSTRUMENTS INC.,MODEL 2400,SIMULATED,C30 .*
            status:queue:clear;*RST;:stat:pres;:*CLS;
            :SOUR:FUNC CURR
            :SOUR:FUNC?    -> CURR
            :SOUR:CURR:RANG:AUTO 1
            :SENS:VOLT:PROT 0.1
            :system:error? -> 0,"No error"
            :SOUR:CURR:RANG:AUTO 0;:SOUR:CURR:RANG 0.01
            :SENS:VOLT:PROT 10
            :SOUR:CURR:LEV 0.001
            OUTPUT ON
            @live true
            :SENS:FUNC 'VOLT';:SENS:VOLT:NPLC 1.000000;:FORM:ELEM VOLT;
            :SENS:VOLT:RANG:AUTO 1;
            :system:error? -> 0,"No error"
            :READ?         -> {2.6..3.3}
            :SOUR:CURR?    -> +1.000000E-03
            OUTPUT OFF
            @live false
            :system:error? -> 0,"No error"
            """);
  }

  /** Status bits from PyMeasure's keithley2400.py and dcps's Keithley2400.py. */
  @Test
  void keithley2400() {
    new Dialogue("keithley-2400")
        .ending("\r", "\r")
        .play(
            """
            :READ?
            :SYST:ERR?       -> 803,"Not permitted with OUTPUT off"
            :SOUR:FUNC CURR;CURR 1E-3;:OUTP ON
            :READ?           -> +9.910000E+37,{0.99e-3..1.01e-3},+9.910000E+37,{0..1},+3.686800E+04
            :FUNC "VOLT";:FORM:ELEM STAT,VOLT;:VOLT:PROT 1
            :READ?           -> {0.99..1.01},+3.892400E+04
            :VOLT:PROT:TRIP? -> 1
            :VOLT:PROT 10;RANG 2
            :READ?           -> {2.09..2.11},+1.044520E+05
            *RST;:SOUR:VOLT 1;:FORM:ELEM CURR
            :MEAS:CURR?      -> {-1e-9..1e-9}
            @live true
            """);
  }

  /** 2450 reference manual, page 6-72, and QCoDeS's Keithley_2450.py. */
  @Test
  void keithley2450() {
    new Dialogue("keithley-2450")
        .play(
            """
            *LANG?                        -> SCPI
            :SENS:VOLT:PROT 10
            :SYST:ERR?                    -> ~-113,"Undefined header;1;.*"
            :SOUR:FUNC CURR;CURR 1E-3;CURR:VLIM 10;:OUTP ON
            :READ?                        -> {0.99e-3..1.01e-3}
            :SENS:FUNC "VOLT"
            :READ?                        -> ~[23][.][0-9]{6}E[+]00
            :SOUR:CURR:VLIM:TRIP?         -> 0
            @disconnect
            :READ? "defbuffer1",SOUR,READ -> {-1e-9..1e-9},{9.99..10.01}
            :SOUR:CURR:VLIM:TRIP?         -> 1
            :SYST:ERR?                    -> 0,"No error;0;0 0"
            """);
  }

  /** PyMeasure's keithley2600.py and QCoDeS's _Keithley_2600.py. */
  @Test
  void keithley2600() {
    new Dialogue("keithley-2600", "", Map.of("channel", "b"))
        .play(
            """
            *IDN?                              -> Keithley Instruments Inc., Model 2602B, SIMULATED, 3.2.2
            smub.source.func = smub.OUTPUT_DCAMPS smub.source.leveli=1e-3; smub.source.limitv=10
            smub.source.output=smub.OUTPUT_ON
            smub.measure.v()
            print(smub.source.output)          -> 1.00000e+00
            print(smub.measure.iv())           -> {0.99e-3..1.01e-3}\t{2.6..3.3}
            i, v = smub.measure.iv() print(v, smub.source.compliance) -> {2.6..3.3}\tfalse
            smua.source.func=0 smua.source.leveli=1e-3 smua.source.output=1
            print(smua.source.compliance)      -> true
            print(smua.source.nothing)         -> nil
            print(errorqueue.next())           -> 0.00000e+00\tQueue Is Empty\t0.00000e+00\t1.00000e+00
            reset() SYST:ERR?
            @live true
            smua.source.limitv=500
            smua.source.level=1
            print(errorqueue.count)            -> 3.00000e+00
            print(errorqueue.next())           -> ~-2.85000e[+]02\tTSP Syntax error.*
            reset()
            @live false
            """);
  }

  /** B2961A SCPI command reference, pages 4-67, 4-90 and 4-91, and SweepMe's driver. */
  @Test
  void b2900() {
    new Dialogue("keysight-b2900", "", Map.of("channel", "2"))
        .play(
            """
            :SOUR2:FUNC:MODE CURR;:SOUR2:CURR 1E-3
            :MEAS:VOLT? (@2)       -> {1.99..2.01}
            @live true
            :SENS2:VOLT:PROT:TRIP? -> 1
            :SENS2:VOLT:PROT 10;:FORM:ELEM:SENS CURR,VOLT
            :MEAS? (@2)            -> {2.6..3.3},{0.99e-3..1.01e-3}
            :MEAS:VOLT?            -> {-0.01..0.01}
            :OUTP2:PROT ON
            @disconnect
            *WAI;:OUTP2?           -> 0
            :SYST:ERR?             -> +0,"No error"
            """);
  }

  /** QCoDeS's B1500 fixtures, and notes taken at a B1500A for errors 100 and 200. */
  @Test
  void b1505a() {
    new Dialogue("keysight-b1505a", "B1506A", Map.of("channel", "3"))
        .ending("\r\n", "\r\n")
        .play(
            """
            *IDN?       -> ~Agilent Technologies,B1506A,SIMULATED,.*
            UNT?        -> ~(B1511B,0;){6}0,0;0,0;0,0;0,0
            *CLS
            ERRX?       -> +100,"Undefined GPIB command."
            DZ 3
            ERRX?       -> +200,"Channel output switch must be ON."
            CN 9
            ERR?        -> 153,0,0,0
            *LRN? 0     -> CL
            FMT 1,0;CN 1,3
            *LRN? 0     -> CN1,3
            DI 3,0,1E-3
            ERRX? 1     -> +201
            DI3,0,1E-3,10
            TV 3,0      -> ~NCV[+][23][.][0-9]{5}E[+]00
            TV 3,-20    -> VCV+199.999E+99
            DV 3,0,10,0.02
            TI 3        -> ~CCI[+](19|20)[.][0-9]{4}E-03
            MM 1,1;XE   -> ~TAI.{12}
            FMT 21;TI 3 -> ~008CI.{13}
            DZ;CL
            @live false
            ERRX?       -> +0,"No Error."
            """);
  }

  @Test
  void forcingTheMeasuredVoltageGivesTheCurrentBack() {
    Dialogue smu = new Dialogue("keithley-2450");
    String volts = smu.exchange(":SOUR:FUNC CURR;CURR 0.01;:OUTP ON;:MEAS:VOLT?").strip();
    smu.play(":SOUR:FUNC VOLT;VOLT " + volts + ";VOLT:ILIM 0.1;:MEAS:CURR? -> {0.0099..0.0101}");
  }
}
