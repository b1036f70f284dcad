package io.wearbench.benchmark;

record Row(String work, String peer, double oursS, double peerS, double targetRatio) {}
