package io.scanfarm.worker.sandbox;

/** A job read a file that was not what its snapshot says. The copy has been thrown away, so it can run again. */
public final class DamagedInputs extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DamagedInputs(String path) {
        super("the worker's copy of " + path + " was damaged");
    }
}
