package dev.lineclear.proof;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads Lineclear afresh, with some of its methods altered. */
final class AlteredClasses extends ClassLoader {
    static final String GUARDS = "dev/lineclear/model/node/Guards";

    /** Gives what is to be fed the method's own code, or null if it has written a whole body in its place. */
    interface Alteration {
        MethodVisitor alter(String owner, String name, String type, MethodVisitor method);
    }

    private final Set<String> owners;
    private final Alteration alteration;

    AlteredClasses(Set<String> owners, Alteration alteration) {
        super(AlteredClasses.class.getClassLoader());
        this.owners = owners;
        this.alteration = alteration;
    }

    /** An instance of a test's class that sees only the altered ones. */
    @SuppressWarnings("unchecked")
    <T> T copyOf(Class<? extends T> type) throws ReflectiveOperationException {
        return (T) loadClass(type.getName()).getConstructor().newInstance();
    }

    static void returnMet(MethodVisitor method) {
        method.visitFieldInsn(Opcodes.GETSTATIC, GUARDS, "MET", "L" + GUARDS + ";");
        method.visitInsn(Opcodes.ARETURN);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = name.startsWith("dev.lineclear.") ? findLoadedClass(name) : super.loadClass(name, resolve);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = owners.contains(name) ? altered(name, in.readAllBytes()) : in.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] altered(String owner, byte[] code) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(code)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String generic, String[] thrown) {
                                return alteration.alter(
                                        owner, name, type, super.visitMethod(access, name, type, generic, thrown));
                            }
                        },
                        0);
        return writer.toByteArray();
    }
}
