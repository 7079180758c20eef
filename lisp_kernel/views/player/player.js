"use strict";(()=>{function c(r,t="",...e){let n=document.createElement(r);return t&&(n.className=t),n.append(...e),n}function b(r,t){let e=document.createElementNS("http://www.w3.org/2000/svg",r);for(let[n,o]of Object.entries(t))e.setAttribute(n,String(o));return e}var v=-1;async function F(r){let t=Uint8Array.from(atob(r),n=>n.charCodeAt(0)),e=new Blob([t]).stream().pipeThrough(new DecompressionStream("deflate"));return await new Response(e).json()}function p(r,t){let e=r[t];if(e===void 0)throw new RangeError(`the recording has no entry ${t}`);return e}function M(r,t){return p(r.lines,t).map(([,e])=>e).join("")}function k(r,t){return p(r.lines,t).map(([e,n])=>c("span",e,n))}function*C(r,t){for(let e=t;e!==v;e=p(r.calls,e).outer)yield e}function ie(r,t,e,n){let o=t+e;for(;o>0&&o<r.length-1&&!n(p(r,o));)o+=e;return o}function _(r,t,e,n){let o=new Set([v,...C(r,n)]);return ie(r.steps,t,e,i=>o.has(i.call))}function W(r,t,e){return _(r,t,e,p(r.steps,t).call)}function z(r,t){let e=r.calls[p(r.steps,t).call];return e?_(r,t,1,e.outer):t}function K(r,t,e,n){let o=s=>{let a=r.places[r.steps[s]?.place??v];return a?.[0]===e&&a[1][0]?.[0]===n},i=[...r.steps.keys()].filter(s=>o(s)&&!o(s-1));return i.find(s=>s>t)??i[0]??t}function N(r){let t=[];for(let e of r.calls)t.push((t[e.outer]??0)+1);return r.steps.map(e=>t[e.call]??0)}var se=650,U="M4 2.5v11l9-5.5z",ae="M5 3v10M11 3v10";function ce(r){let t=r.steps.length-1;return[{name:"First step",key:"Home",to:()=>0,icon:"M4 3v10M12 3 7 8l5 5"},{name:"Back",key:"ArrowLeft",to:e=>e-1,icon:"M10 3 5 8l5 5",caption:"Back"},{name:"Next",key:"ArrowRight",to:e=>e+1,icon:"m6 3 5 5-5 5",caption:"Next"},{name:"Last step",key:"End",to:()=>t,icon:"M12 3v10M4 3l5 5-5 5"},{name:"Step over",key:"Shift+ArrowRight",to:e=>W(r,e,1),icon:"M2 9c1-6 10-6 12 0m0-4v4h-4M8 12v1",caption:"Over"},{name:"Step out",key:"o",to:e=>z(r,e),icon:"M8 10V2M4.5 5.5 8 2l3.5 3.5M8 13v1",caption:"Out"},{name:"Step back over",key:"Shift+ArrowLeft",to:e=>W(r,e,-1)},{name:"Ten back",key:"PageUp",to:e=>e-10},{name:"Ten on",key:"PageDown",to:e=>e+10}]}var O=class{constructor(t,e){this.recording=t;this.show=e;this.last=t.steps.length-1,this.commands=ce(t),this.addButton("Play or pause","Space",this.playIcon,"",()=>{this.toggle()});for(let{name:o,key:i,to:s,icon:a,caption:d}of this.commands)a&&this.addButton(o,i,b("path",{d:a}),d??"",()=>{this.go(s(this.index))});Object.assign(this.slider,{type:"range",min:0,max:this.last,ariaLabel:"Step"}),this.slider.oninput=()=>{this.go(this.slider.valueAsNumber)},this.counter.style.minWidth=`${this.count(this.last).length}ch`;let n=c("div","track",pe(N(t)),this.slider);n.title="The height shows how many calls are under way",this.root.append(n,this.counter)}recording;show;root=c("div","controls");index=0;commands;buttons=new Map;slider=c("input");counter=c("span","counter");playIcon=b("path",{d:U});last;timer;go(t){this.pause(),this.move(t)}press(t){if(t.ctrlKey||t.metaKey||t.altKey)return;let e=(t.shiftKey?"Shift+":"")+t.key,n=this.commands.find(o=>o.key===e);t.target instanceof HTMLButtonElement&&(e===" "||e==="Enter")?t.stopPropagation():(n||e===" ")&&(t.stopPropagation(),t.preventDefault(),n?this.go(n.to(this.index)):this.toggle())}move(t){let e=this.index=Math.max(0,Math.min(t,this.last));this.slider.valueAsNumber=e,this.slider.ariaValueText=this.counter.textContent=this.count(e);let n=[...e===0?["First step","Back"]:[],...e===this.last?["Next","Last step","Step over","Step out"]:[],...p(this.recording.steps,e).call===v?["Step out"]:[]];for(let[o,i]of this.buttons)i.ariaDisabled=String(n.includes(o));this.show(e)}toggle(){if(this.timer!==void 0){this.pause();return}this.move(this.index===this.last?0:this.index+1),this.playIcon.setAttribute("d",ae),this.timer=setInterval(()=>{this.move(this.index+1),(this.index===this.last||!this.root.isConnected)&&this.pause()},se)}pause(){clearInterval(this.timer),this.timer=void 0,this.playIcon.setAttribute("d",U)}count(t){return`${t+1} / ${this.last+1}`}addButton(t,e,n,o,i){let s=b("svg",{viewBox:"0 0 16 16"});s.append(n);let a=c("button",o.toLowerCase()+"-button",s,o);a.ariaLabel=t,a.title=`${t} (${e.replace("ArrowLeft","\u2190").replace("ArrowRight","\u2192")})`,a.onclick=i,this.buttons.set(t,a),this.root.append(a)}};function pe(r){let t=r.reduce((o,i)=>Math.max(o,i),3),e=b("svg",{viewBox:`0 0 ${Math.max(r.length-1,1)} ${t}`,preserveAspectRatio:"none"}),n=r.map((o,i)=>`V${t-o}H${i+.5}`).join("");return e.append(b("path",{d:`M0 ${t}${n}V${t}`})),e}var $=21,D=19,le=4,de=9;function q(r){let t=he(r),e=s=>p(r.boxes,s).label!=="",n=[...t.keys()],o=new A(de);for(let s of n.filter(e)){let a=p(t,s);a.height=(a.rows.size+1)*$+le,o.add(a,0)}let i=new A($-D);for(let s of n.filter(a=>!e(a))){let a=p(t,s),d=p(r.boxes,s).parent,[h,l]=a.namedBy??[d,""],u=p(t,d===0?h:d),f=d===0||h===d?u.rows.get(l)??0:0;a.height=D,i.add(a,L(u,f)-D/2)}return t}function L(r,t){return r.top+(t+.5)*$+1}function he(r){let t=r.boxes.map(()=>({top:0,height:0,first:1/0,last:0,rows:new Map}));r.steps.forEach((e,n)=>{for(let o of e.contents){let i=p(t,p(r.contents,o)[0]);i.first=Math.min(i.first,n),i.last=n}});for(let[e,n]of r.contents){let o=p(t,e).rows;for(let i of n){let[s,,a]=p(r.rows,i);o.has(s)||o.set(s,o.size+1);for(let d of a)p(t,d).namedBy??=[e,s]}}return t}var A=class{constructor(t){this.gap=t}gap;standing=[];add(t,e){this.standing=this.standing.filter(n=>n.last>=t.first),t.top=e;for(let n of this.standing){if(t.top+t.height+this.gap<=n.top)break;t.top=Math.max(t.top,n.top+n.height+this.gap)}this.standing.push(t),this.standing.sort((n,o)=>n.top-o.top)}};var Y=22,w=class{root;remark=c("span","remark");body=c("div","body");constructor(t){let e=c("header","",t,this.remark);this.root=c("section",t.toLowerCase(),e,this.body),this.root.ariaLabel=t,this.body.tabIndex=-1}reveal(t){let e=this.body.getBoundingClientRect().top-this.body.scrollTop,n=this.body.scrollTop;for(let o of t){let i=o.getBoundingClientRect();n=Math.max(n,i.bottom-e+Y-this.body.clientHeight),n=Math.min(n,i.top-e-Y)}this.body.scrollTop=n}revealMarks(){let t=[...this.body.querySelectorAll(".next, .new, .failed")];this.reveal([...t.slice(-1),...t.slice(0,1)])}};var S=26,J=40,ue=90,me=3,Q=170,fe=140,ge=7.9,I=class extends w{constructor(e){super("Environment");this.recording=e;this.places=q(e),this.height=this.places.reduce((o,i)=>Math.max(o,i.top+i.height),0),this.canvas.style.height=`${this.height+6}px`,this.body.append(this.canvas);let n=(o,i)=>(M(e,o).length+i.length)*ge;for(let{label:o,title:i}of e.boxes){let s=o?"frame":"function";this.wanted[s]=Math.max(this.wanted[s],n(i,o)+18)}for(let[o,i]of e.rows)this.wanted.frame=Math.max(this.wanted.frame,n(i,o)+42)}recording;height;places;canvas=c("div","canvas");wanted={frame:Q,function:0};frameWidth=0;functionsLeft=0;show(e,n){this.shareWidth();let[o,i]=[this.contentsOf(e),this.contentsOf(n)],s=this.ancestry(e.frame),a=b("svg",{class:"wires"}),d=[...o].map(([l,u])=>{let f=p(this.recording.boxes,l).label!=="",g=f?this.frame(l,u,i.get(l),a):this.closure(l,a);return l&&s.includes(l)?a.append(this.toParent(l,"parent in-scope")):l&&f&&a.prepend(this.toParent(l,"parent")),g.classList.toggle("fresh",!i.has(l)),g.classList.toggle("current",l===e.frame),g.classList.toggle("in-scope",s.includes(l)),g.dataset.box=String(l),g.style.top=`${p(this.places,l).top}px`,g.style.height=`${p(this.places,l).height}px`,g});this.canvas.replaceChildren(...d,a),this.remark.textContent=e.cut?"only the nearest part":"";let h=l=>[...this.canvas.querySelectorAll(l)];this.reveal([...h(".fresh"),...h(".current"),...h(":not(.fresh) > .changed")])}shareWidth(){let e=Math.min(this.wanted.function,fe),n=this.canvas.clientWidth-S-(e&&J+e);this.frameWidth=Math.max(Math.min(this.wanted.frame,n),Q/2);let o=Math.min(J+Math.max(n-this.frameWidth,0),ue);this.functionsLeft=S+this.frameWidth+o}contentsOf(e){return new Map(e.contents.map(n=>p(this.recording.contents,n)))}ancestry(e){let n=[];for(let o=e;o!==v;o=p(this.recording.boxes,o).parent)n.push(o);return n}frame(e,n,o,i){let{label:s,title:a}=p(this.recording.boxes,e),d=p(this.places,e),h=[c("span","label",s),...k(this.recording,a)],l=c("div","frame",c("div","title clipped",...h));l.style.left=`${S}px`,l.style.width=`${this.frameWidth}px`;for(let u of n){let[f,g,E]=p(this.recording.rows,u),T=d.rows.get(f)??0,x=!o?.includes(u),R=c("span","value clipped",...k(this.recording,g)),m=c("div","binding",c("span","name clipped",f),R);m.classList.toggle("changed",x),m.classList.toggle("points",E.length>0),m.style.top=`${T*$}px`,m.title=`${f} ${M(this.recording,g)}`,l.append(m);let y=L(d,T);i.append(...E.map(G=>this.pointer(y,G,x)))}return l}closure(e,n){let{title:o,parent:i,code:s}=p(this.recording.boxes,e),a=c("div","closure clipped",...k(this.recording,o)),d=`made in ${p(this.recording.boxes,i).label}`;a.title=[...s.map(l=>M(this.recording,l)),d].join(`
`);let h=S+this.frameWidth;if(a.style.left=`${this.functionsLeft}px`,a.style.maxWidth=`calc(100% - ${this.functionsLeft}px)`,i){let[l,u]=[p(this.places,e).top+5,p(this.places,i).top+6];n.append(X("captures",this.functionsLeft+2,l,h,u))}return a}pointer(e,n,o){let{top:i,height:s}=p(this.places,n),a=S+this.frameWidth,h=X(o?"pointer changed":"pointer",a-10,e,this.functionsLeft,i+s/2);return h.append(b("circle",{cx:a-10,cy:e,r:2.5})),h}toParent(e,n){let o=p(this.recording.boxes,e).parent,i=2+6*((this.ancestry(o).length-1)%me),s=L(p(this.places,e),0)-4,a=L(p(this.places,o),0)+4;return Z(n,`M${S} ${s}H${i}V${a}`,S,a,1)}};function X(r,t,e,n,o){let i=Math.sign(n-t),[s,a]=[(t+n)/2,n-7*i],d=`${s+8*i} ${e} ${s-8*i} ${o}`;return Z(r,`M${t} ${e}C${d} ${a} ${o}`,n,o,i)}function Z(r,t,e,n,o){let i=b("g",{class:r}),s=e-7*o;return i.append(b("path",{d:`${t}H${s}`}),b("polygon",{points:`${e},${n} ${s},${n-3.5} ${s},${n+3.5}`})),i}var V=200,be=16,P=class extends w{constructor(e,n){super("Source");this.recording=e;this.goToLine=n}recording;goToLine;show(e){let[n,o]=this.recording.places[e.place]??[0,[]],i=this.recording.sources[n];if(!i)return;let s=new Map(o);this.remark.textContent=this.recording.sources.length>1?i.name:"";let a=i.lines.map(([d,h])=>{let l=c("span","line-number",String(d));l.title="Go to the next step on this line",l.onclick=()=>{this.goToLine(n,d)};let u=c("span","",...k(this.recording,s.get(d)??h)),f=Math.min(M(this.recording,h).search(/\S|$/),be)+2;return Object.assign(u.style,{paddingLeft:`${f}ch`,textIndent:`-${f}ch`}),c("div",d===o[0]?.[0]?"line here":"line",l,u)});this.body.replaceChildren(...a),this.revealMarks()}},H=class extends w{constructor(e){super("Expression");this.recording=e}recording;show(e){let n=e.expression.map(o=>k(this.recording,o));this.body.replaceChildren(...n.map(o=>c("div","",...o))),this.revealMarks()}},B=class extends w{constructor(e){super("Calls");this.recording=e}recording;show(e){let n=[...C(this.recording,e.call)],o=n.slice(0,V).map(i=>this.entry(i));n.length>V&&o.push(c("div","muted",`\u2026 and ${n.length-V} more`)),this.remark.textContent=n.length>1?`${n.length-1} waiting`:"",this.body.replaceChildren(...o),this.body.scrollTop=0}entry(e){let n=p(this.recording.calls,e),o=n.frame===v?"":p(this.recording.boxes,n.frame).label,i=c("span","clipped",...k(this.recording,n.text)),s=c("div","call",c("span","label",o),i);return n.tail&&s.append(c("span","remark","tail call")),s.title=M(this.recording,n.text),s}},j=class extends w{constructor(e){super("Output");this.recording=e}recording;show(e,n){let{output:o}=this.recording;this.body.replaceChildren(o.slice(0,n.printed).join(""),c("span","new",o.slice(n.printed,e.printed).join(""))),this.body.scrollTop=this.body.scrollHeight}};var xe=19,ee=36,ve=500,ye="\u2190 \u2192 step \xB7 Shift+\u2192 over \xB7 O out \xB7 Space play";function te(r,t){let{steps:e}=r,n=new P(r,(m,y)=>{l.go(K(r,l.index,m,y))}),o=new H(r),i=new I(r),[s,a]=[new B(r),new j(r)],d=c("span","note");d.ariaLive="polite";let h=m=>{let[y,G]=[p(e,m),p(e,Math.max(m-1,0))];d.textContent=d.title=y.note,x.dataset.mark=y.mark;for(let re of[n,o,i,s,a])re.show(y,G)},l=new O(r,h),u=c("div","foot",s.root);r.output.length&&u.append(a.root);let f=c("div","side",n.root,o.root),g=c("div","side",i.root,u),E=c("div","panes",f,g),T=c("div","caption",d,c("span","keys",ye)),x=c("div","panel",l.root,T,E);Object.assign(x,{tabIndex:0,role:"group",ariaLabel:"Player"});for(let[m,y]of Object.entries(r.colours))x.style.setProperty(`--${m}`,y);let R=we(r,i.height);E.style.height=`${R.whole}px`,o.root.style.height=`${R.expression}px`,u.style.height=`${R.foot}px`,x.onkeydown=m=>{l.press(m)},l.root.onclick=m=>{m.detail&&x.focus({preventScroll:!0})},t.append(x),l.go(0),new ResizeObserver(()=>{h(l.index)}).observe(x)}function we(r,t){let e=(h,l,u)=>ee+xe*Math.min(h.reduce((f,g)=>Math.max(f,g),l),u),n=e(r.sources.map(h=>h.lines.length),3,1/0),o=r.steps.map(h=>h.expression.length),i=r.output.join("").split(`
`).length-1,s=e([...N(r),i],2,5),a=Math.max(n+e(o,2,1/0),ee+t+12+s),d=Math.min(a,ve);return{whole:d,foot:s,expression:Math.max(d-n,e(o,2,7))}}var ne=`slot { display: none; }
@media print { slot { display: block; } .panel { display: none; } }
* { box-sizing: border-box; }

/* Every colour is mixed with the page's ink or paper, so that it suits any theme. */
.panel {
  --ink: var(--jp-content-font-color0, CanvasText);
  --paper: var(--jp-layout-color0, Canvas);
  --rule: color-mix(in srgb, var(--ink) 18%, var(--paper));
  --shade: color-mix(in srgb, var(--ink) 5%, var(--paper));
  --faint: color-mix(in srgb, var(--ink) 65%, var(--paper));
  --amber: #e0a100;
  --green: #2eae6a;
  --mark: var(--amber);
  max-width: 1200px; min-width: 560px; overflow: hidden;
  border: 1px solid var(--rule); border-radius: 8px; outline: 0;
  color: var(--ink); background: var(--paper);
  font: 13px/19px system-ui, sans-serif; text-align: left;
}
.panel:focus-within { border-color: var(--function); }
[data-mark="new"], [data-mark="none"], .new { --mark: var(--green); }
[data-mark="failed"] { --mark: var(--error); }

.keyword, .label { --hue: var(--keyword); }
.function { --hue: var(--function); }
.number { --hue: var(--number); }
.string { --hue: var(--string); }
.constant { --hue: var(--constant); }
.error { --hue: var(--error); }
.keyword, .label, .function, .number, .string, .constant, .error {
  color: color-mix(in srgb, var(--hue) 72%, var(--ink));
}
.muted, .remark, .keys, .line-number, header { color: var(--faint); }
.next, .new, .failed {
  padding: 2px 0; background: color-mix(in srgb, var(--mark) 22%, transparent);
}
.clipped, .note { overflow: hidden; white-space: pre; text-overflow: ellipsis; }

.controls { display: flex; align-items: center; gap: 4px; padding: 6px 10px; background: var(--shade); }
button {
  display: flex; align-items: center; gap: 3px; height: 28px; padding: 0 7px;
  border: 1px solid var(--rule); border-radius: 6px;
  color: inherit; background: var(--paper); font: inherit; cursor: pointer; user-select: none;
}
button:hover { border-color: var(--function); }
button:first-child { margin-right: 8px; }
button svg { width: 14px; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
.next-button { flex-direction: row-reverse; border-color: transparent; color: #fff; background: #1f6fd0; }
.over-button { margin-left: 8px; }
.counter { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.track { position: relative; flex: 1; height: 32px; margin: 0 4px 0 10px; }
.track svg { position: absolute; left: 5px; width: calc(100% - 10px); height: 28px; fill: var(--function); opacity: 0.35; }
input {
  outline: 0; position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; appearance: none; cursor: pointer;
  background: linear-gradient(var(--faint), var(--faint)) 5px 28px / calc(100% - 10px) 2px no-repeat;
}
input::-webkit-slider-thumb { appearance: none; width: 10px; height: 32px; border: 2px solid var(--shade); border-radius: 5px; background: var(--function); }
input:focus-visible::-webkit-slider-thumb { border-color: var(--ink); }
input::-moz-range-thumb { width: 6px; height: 28px; border: 2px solid var(--shade); border-radius: 5px; background: var(--function); }

.caption { display: flex; gap: 12px; padding: 5px 10px; border: solid var(--rule); border-width: 1px 0; }
.note { flex: 1; padding-left: 8px; border-left: 4px solid var(--mark); font-size: 14px; font-weight: 600; }
.keys { display: none; font-size: 12px; white-space: nowrap; }
.panel:focus-within .keys { display: block; }

.panes, .foot, .side, section, .line, .call, .binding { display: flex; }
.side, section { flex-direction: column; }
.side, .source, .environment, .foot > * { flex: 1; min-width: 0; min-height: 0; }
.side + .side, .output { border-left: 1px solid var(--rule); }
.expression, .foot { flex: none; border-top: 1px solid var(--rule); }
.foot > .calls { flex: 1.4; }
header { padding: 4px 10px 0; font-size: 12px; font-weight: 600; white-space: nowrap; overflow: hidden; }
.remark { margin-left: 8px; font: 12px/19px system-ui, sans-serif; white-space: nowrap; }
.body {
  flex: 1 1 0; padding: 4px 10px 6px; overflow: hidden auto; outline: 0;
  scrollbar-width: thin; scrollbar-color: var(--rule) transparent;
  font: 13px/19px Menlo, Consolas, "DejaVu Sans Mono", monospace;
  white-space: pre-wrap; overflow-wrap: anywhere;
}
.source .body { padding-left: 0; }
.line-number { flex: none; min-width: 34px; padding-right: 9px; text-align: right; cursor: pointer; user-select: none; }
.line-number:hover { text-decoration: underline; }
.here .line-number { color: var(--ink); font-weight: bold; box-shadow: inset 3px 0 var(--mark); }
.call .label { flex: none; min-width: 4ch; padding-right: 1ch; }
.call:first-child { margin: 0 -6px; padding: 0 6px; border-radius: 4px; background: color-mix(in srgb, var(--function) 14%, transparent); }

.environment .body { padding-left: 6px; scrollbar-gutter: stable; }
.canvas { position: relative; }
.frame, .closure, .binding, .wires { position: absolute; }
.frame { border: 1px solid var(--rule); border-radius: 6px; background: var(--shade); }
.frame.in-scope { border-color: var(--function); }
.frame.current { box-shadow: 0 0 0 1px var(--function); background: color-mix(in srgb, var(--function) 12%, var(--paper)); }
.title, .binding { height: 21px; padding: 0 7px; line-height: 21px; }
.title .label { font-weight: bold; }
.binding { left: 0; right: 0; gap: 1ch; }
.binding.points { padding-right: 16px; }
.binding.changed { background: color-mix(in srgb, var(--green) 26%, transparent); }
.name { flex: none; max-width: 100%; }
.name:has(+ :not(:empty)) { max-width: 70%; }
.name:has(+ :not(:empty))::after { content: ":"; color: var(--faint); }
.closure {
  padding: 0 7px; line-height: 17px; border: 1px solid var(--function); border-radius: 10px; cursor: help;
}
.closure.fresh { border-color: var(--green); background: color-mix(in srgb, var(--green) 26%, transparent); }
.wires { inset: 0; width: 100%; height: 100%; overflow: visible; pointer-events: none; fill: currentColor; }
.wires path { fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linejoin: round; }
.parent { color: color-mix(in srgb, var(--ink) 35%, var(--paper)); }
.parent.in-scope, .captures { color: var(--faint); }
.parent.in-scope path { stroke-width: 2; }
.captures path { stroke-dasharray: 3 2; }
.pointer { color: var(--function); }
.pointer.changed { color: var(--green); }
`;async function Me(r){let t=await F(r.dataset.recording??"");if(r.shadowRoot)return;let e=r.attachShadow({mode:"open"});e.append(c("style","",ne),Object.assign(c("slot"),{name:"still"})),te(t,e)}var oe=document.currentScript?.previousElementSibling,Se=oe?.matches(".lisp-player")?[oe]:document.querySelectorAll(".lisp-player");for(let r of Se)r instanceof HTMLElement&&!r.shadowRoot&&Me(r);})();
