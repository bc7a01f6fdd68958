advsim_folder(USES models/core models/protocols/i2c LINKS OpenSSL::Crypto)
