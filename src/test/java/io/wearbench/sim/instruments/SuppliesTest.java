package io.wearbench.sim.instruments;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Behaviour without a source in a comment is assumed, and has not been tested on hardware. */
class SuppliesTest {
  /** Genesys manual 83503001, sections 7.5 to 7.7 and 7.11; the checksum is its example. */
  @Test
  void genesys() {
    new Dialogue("tdk-genesys", "GEN10-330", Map.of("address", "7"))
        .ending("\r\n", "\r")
        .play(
            """
            IDN?
            ADR 6
            ADR 7    -> OK
            IDN?     -> LAMBDA,GEN10-330 SIMULATED
            *IDN?    -> C01
            STAT?$7B -> 84$6C
            STAT?$7C -> C04$A7
            PV       -> C02
            PV 1,5   -> C03
            PC 347   -> C05
            PV 10.6  -> E01
            pv 05.0  -> OK
            PV?      -> 05.0
            OVP 5.4  -> E04
            OVP 6    -> OK
            PV 5.8   -> E01
            PC 20    -> OK
            OUT 1    -> OK
            @amps 20.0
            MODE?    -> CC
            MC?      -> ~0(19|20)[.][0-9]{2}
            STT?     -> MV({0.2..0.3}),PV(05.0),MC({19.9..20.1}),PC(20),SR(06),FR(00)
            @alarm on
            @amps 0.0
            FLT?     -> 10
            \\       -> 10
            OUT 1    -> OK
            FLT?     -> 00
            FLD ON   -> OK
            @wait 0.3
            FLT?     -> 08
            RST      -> OK
            OVP?     -> 12.000
            @interlock open
            OUT ON   -> E07
            FLT?     -> 80
            @reboot
            OUT?
            """);
  }

  /** Genesys+ manual, sections on the error queue and the watchdog; codes 301 and 304 from a Z+. */
  @Test
  void genesysPlus() {
    new Dialogue("tdk-genesys-plus")
        .ending("\n", "\r\n")
        .play(
            """
            *IDN?
            INST:NSEL 6
            *IDN?                    -> TDK-LAMBDA,G30-170,SIMULATED,G:01.000
            CURR 500
            SYST:ERR?                -> 0,"No error"
            SYST:ERR:ENAB
            NONSENSE
            SYST:ERR?                -> -100,"Command Error;address 6"
            VOLT:PROT:LEV 10
            VOLT 9.6
            SYST:ERR?                -> +301,"PV Above OVP;address 6"
            VOLT 5;CURR 20;OUTP ON
            OUTP:MODE?               -> CC
            SYST:COMM:WATCH:TIM 2;STAT ON
            @wait 5
            OUTP?                    -> 1
            @wait 1.5
            NONSENSE
            @wait 1.5
            @amps 20.0
            *CLS
            @wait 2.1
            @amps 0.0
            @watchdogs 1
            STAT:QUES:COND?          -> 32768
            SYST:ERR?                -> +342,"Watchdog Timeout;address 6"
            OUTP ON
            SYST:ERR?                -> +307,"On During Fault;address 6"
            OUTP:PROT:CLE
            OUTP?                    -> 0
            OUTP ON
            @alarm on
            STAT:QUES:COND?          -> 16
            @interlock open
            STAT:QUES:COND?          -> 144
            @reboot
            *IDN?
            INST:NSEL 6;:SYST:WATCH? -> 0
            """);
  }

  /** Tektronix's example for a PS 9040-20 T, and EA's programming guide, revision 24. */
  @Test
  void eaPs9000() {
    new Dialogue("ea-ps9000", "PS 9040-20 T", Map.of())
        .play(
            """
            *IDN?                -> ~EA Elektro-Automatik GmbH & Co. KG, PS 9040-20 T, SIMULATED, .*
            SYST:NOM:POW?        -> 320 W
            VOLT 5
            SYST:ERR?            -> -221,"Settings conflict"
            SYST:LOCK ON
            SYST:LOCK:OWN?       -> REMOTE
            VOLT 5V;CURR 10;OUTP ON
            VOLT?                -> 0.00 V
            @wait 0.05
            VOLT?                -> 5.00 V
            @amps 0.0
            POW MAX
            MEAS:ARR?            -> {0.1..0.2} V, 10.00 A, 1 W
            STAT:OPER:COND?      -> 512
            CURR:PROT 10
            @wait 0.05
            OUTP?                -> OFF
            STAT:QUES:COND?      -> 1026
            SYST:ERR?            -> 0,"No error"
            STAT:QUES:COND?      -> 1024
            SYST:ALAR:COUN:OCUR? -> 1
            CURR:PROT 12;:OUTP ON
            SYST:COMM:MON:TIM 2;ACT ON
            @wait 3
            SYST:LOCK:OWN?       -> NONE
            @amps 10.0
            SYST:LOCK ON;:POW:STAG:AFT:REM OFF
            @wait 3
            @amps 0.0
            @watchdogs 1
            @reboot
            SYST:COMM:MON:ACT?   -> ON
            @interlock open
            STAT:OPER:COND?      -> 16
            """);
  }

  /** N5700 user's guide, page 72; register bits from sigrok's scpi-pps profiles. */
  @Test
  void n5700() {
    new Dialogue("keysight-n5700")
        .play(
            """
            *IDN?           -> ~Agilent Technologies,N5767A,SIMULATED,.*
            VOLT:PROT?      -> +6.600000E+01
            VOLT 10;CURR 20;OUTP ON
            VOLT:PROT 10.4
            SYST:ERR?       -> +352,"VOLT:PROT setting conflicts with VOLT setting"
            STAT:OPER:COND? -> +1024
            @alarm on
            @amps 0.0
            STAT:QUES:COND? -> +1
            OUTP:PROT:CLE
            @amps 20.0
            STAT:QUES?      -> +1
            STAT:QUES?      -> +0
            @interlock open
            @interlock closed
            STAT:QUES:COND? -> +512
            OUTP:PROT:CLE;:CURR:PROT:STAT ON
            @wait 1
            STAT:QUES:COND? -> +2
            """);
  }

  /** DP800 programming guide, page 2-35, and the lines that sigrok-cli 0.7.2 sends. */
  @Test
  void dp800() {
    new Dialogue("rigol-dp800", "", Map.of("channel", "2"))
        .play(
            """
            *IDN?               -> RIGOL TECHNOLOGIES,DP832,SIMULATED,00.01.14
            SYST:LOCAL
            SYST:REMOTE
            SYST:BEEP:STAT?     -> ON
            :INST:NSEL 1
            :SOUR:VOLT 3.300000
            :OUTP ON
            :MEAS:VOLT?         -> {3.29..3.31}
            @amps 0.0
            :APPL CH2,5,2;:OUTP CH2,ON
            @amps 2.0
            :OUTP:MODE? CH2     -> CC
            :SOUR1:VOLT?        -> 3.300
            :OUTP:OVP:VAL CH1,8.8
            :OUTP:OVP:VAL? CH1  -> 8.800
            @alarm on
            :OUTP? CH2          -> OFF
            :OUTP:OVP:QUES? CH2 -> YES
            :OUTP:OVP:CLEAR CH2
            :OUTP:OVP:QUES?     -> NO
            @amps 0.0
            :SYST:ERR?          -> 0,"No error"
            :CURR 3.3
            :SYST:ERR?          -> -222,"Data out of range"
            """);
  }

  /** PyMeasure's rohdeschwarz/hmp.py, sigrok's profile and basil's identity string. */
  @Test
  void hmp4040() {
    new Dialogue("rs-hmp4040", "", Map.of("channel", "3"))
        .play(
            """
            *IDN?                      -> HAMEG,HMP4040,SIMULATED,HW50020001/SW2.51
            INST OUT3
            INST:NSEL?                 -> 3
            VOLT 5;CURR 8;OUTP:SEL ON
            @amps 0.0
            OUTP:GEN ON
            @amps 8.0
            STAT:QUES:INST:ISUM3:COND? -> 1
            CURR?                      -> 8.0000
            @alarm on
            VOLT:PROT:TRIP?            -> 1
            OUTP ON
            @amps 0.0
            VOLT:PROT:CLE;:OUTP ON
            @amps 8.0
            FUSE ON
            @wait 0.1
            FUSE:TRIP?                 -> 1
            CURR 0
            SYST:ERR?                  -> -222,"Data out of range"
            """);
  }

  /** SCPI's standard error codes, and IEEE 488.2's event bits. */
  @Test
  void genericSupply() {
    new Dialogue("generic-scpi-supply")
        .play(
            """
            *ESR?      -> 128
            source:voltage:level 5;:CURR 10;:OUTP 1
            MEAS:CURR? -> {9.99..10.01}
            CURR 1,5
            VOLT:PROT 6
            *ESR?      -> 32
            SYST:ERR?  -> -108,"Parameter not allowed"
            SYST:ERR?  -> -113,"Undefined header"
            @alarm on
            OUTP ON
            OUTP?      -> 0
            *RST;VOLT 5;CURR 10;OUTP ON
            @amps 10.0
            """);
  }

  /** "Ethernet &amp; Sequencer Programming SM15K", July 2021, sections 5.1 to 5.10. */
  @Test
  void sm15k() {
    new Dialogue("delta-sm15k", "SM70-CP-450", Map.of())
        .play(
            """
            SOUR:VOL:MAX? -> 70
            SOUR:VOL 5;CUR 20;POW 100;:OUTP ON
            @amps 0.0
            SYST:REM:CV Remote;CC Remote;CP Remote
            STAT:REG:A?   -> 8194
            SYST:COM:WAT set,1000
            @wait 1.1
            @watchdogs 1
            SYST:COM:WAT? -> 0
            SYST:COM:WAT? -> -1
            SYST:ERR?     -> 0,None
            """);
  }
}
