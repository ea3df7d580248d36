require('turtle12.ftplugin').apply()
