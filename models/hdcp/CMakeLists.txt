advsim_folder(USES models/base models/i2c LINKS OpenSSL::Crypto)
