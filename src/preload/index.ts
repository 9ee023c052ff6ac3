import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import { BRIDGE_NAME, IPC_CHANNELS, type Bridge } from '../shared/api/transport.ts';

/** The listener gets the value alone: the IPC event would hand `ipcRenderer` to the page. */
function listen<Value>(channel: string, listener: (value: Value) => void): () => void {
  const forward = (_event: IpcRendererEvent, value: Value): void => listener(value);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.off(channel, forward);
}

const bridge: Bridge = {
  call: (name, request) => ipcRenderer.invoke(IPC_CHANNELS.call, name, request),
  onEvent: (listener) => listen(IPC_CHANNELS.event, listener),
  chooseSuite: () => ipcRenderer.invoke(IPC_CHANNELS.chooseSuite),
  pathOfFile: (file) => webUtils.getPathForFile(file),
  setMenu: (commands) => void ipcRenderer.invoke(IPC_CHANNELS.setMenu, commands),
  onMenuCommand: (listener) => listen(IPC_CHANNELS.menuCommand, listener),
};

contextBridge.exposeInMainWorld(BRIDGE_NAME, bridge);
